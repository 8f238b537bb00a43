import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { createServer } from 'node:tls';
import { scratchFolder } from './scratch-folder.js';
import { until } from './until.js';

/**
 * Puts https with a self-signed certificate in front of a server on loopback. Gives `{ url, certificate, addresses,
 * dropAfterLosing('questions' | 'answers'), stop() }`, where `addresses` are those that were asked for.
 */
export async function startProxy(target) {
  const folder = scratchFolder();
  const [key, certificate] = ['key.pem', 'certificate.pem'].map((name) => join(folder, name));
  const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', certificate], { stdio: 'ignore' });

  const sockets = new Set();
  const addresses = [];
  let losing;
  const dropAll = () => sockets.forEach((socket) => socket.destroy());
  const carry = (from, to, kind) => {
    sockets.add(from);
    from.on('error', () => {}).on('close', () => to.destroy());
    from.on('data', (bytes) => {
      addresses.push(...(/^[A-Z]+ (\/\S*) HTTP/.exec(bytes.toString('latin1'))?.slice(1) ?? []));
      if (losing !== kind) return void to.write(bytes);
      losing = undefined;
      dropAll();
    });
  };
  const server = createServer({ key: readFileSync(key), cert: readFileSync(certificate) }, (client) => {
    const upstream = connect(Number(new URL(target).port), '127.0.0.1');
    carry(client, upstream, 'questions');
    carry(upstream, client, 'answers');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `https://127.0.0.1:${server.address().port}/`,
    certificate,
    addresses,
    dropAfterLosing(kind) {
      losing = kind;
      return until(() => losing === undefined);
    },
    stop() {
      dropAll();
      server.close();
    },
  };
}
