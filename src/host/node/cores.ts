import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

let cores: number | undefined;

/** The cores that this process can keep busy. Node before 22.12 overlooks a container's quota, and later ones a fraction. */
export function usableCores(): number {
  return (cores ??= Math.max(1, Math.min(availableParallelism(), Math.floor(cpuQuota('/')))));
}

/** The least quota, in cores, of this process's Linux control group and of those above it. */
export function cpuQuota(root: string): number {
  const read = (...path: string[]): string => {
    try {
      return readFileSync(join(root, ...path), 'utf8');
    } catch {
      return '';
    }
  };
  const quotas = [...read('proc/self/cgroup').matchAll(/^\d+:(|(?:\w+,)*cpu(?:,\w+)*):(.*)/gm)].flatMap(
    ([, controllers, path]) =>
      // A container may be told its path on the host, and have its own group at the top.
      path.split('/').map((_, depth, names) => {
        const group = join('sys/fs/cgroup', controllers && 'cpu', ...names.slice(0, depth + 1));
        const [quota, period] = controllers
          ? [read(group, 'cpu.cfs_quota_us'), read(group, 'cpu.cfs_period_us')]
          : read(group, 'cpu.max').split(' ');
        return Number(quota) / Number(period);
      }),
  );
  return Math.min(...quotas.filter((quota) => quota > 0));
}
