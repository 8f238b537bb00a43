import { ts } from '../../compiler/typescript.js';

/** The variables through which compiled cells reach the kernel. */
export const RUNTIME = {
  gate: '__ficklabGate',
  signal: '__ficklabSignal',
  wait: '__ficklabWait',
  importModule: '__ficklabImport',
  importNames: '__ficklabImportNames',
} as const;

export function runtimeName(member: keyof typeof RUNTIME): ts.Identifier {
  return ts.factory.createIdentifier(RUNTIME[member]);
}

export function callRuntime(member: keyof typeof RUNTIME, ...values: readonly ts.Expression[]): ts.Expression {
  return ts.factory.createCallExpression(runtimeName(member), undefined, values);
}
