/** The kernel's process. Jupyter starts it with the path of a connection file. */
import { readFileSync } from 'node:fs';
import { labIsDark } from '../jupyter/lab-theme.js';
import { audience } from '../plot/audience.js';
import { Interrupts } from './interrupts.js';
import { SocketLink } from './protocol/link.js';
import type { Connection } from './protocol/sockets.js';
import { answerSweep, isFromSweep } from './protocol/sweep-comm.js';
import { nodePlatform } from './node-platform.js';

// The sockets' thread hears it. With no listener here before it, a cell's own would take the signal back.
process.on('SIGINT', () => {});

const connection = JSON.parse(readFileSync(process.argv[2], 'utf8')) as Connection;
const interrupts = new Interrupts();
const link = new SocketLink(connection, interrupts);
const platform = nodePlatform();
audience.isDark = labIsDark;

// The two threads above start while this one loads the compiler and the library.
const { Server } = await import('./protocol/server.js');
const server = new Server(link, interrupts, platform);
link.listen((request) => (isFromSweep(request) ? void answerSweep(request, link) : server.accept(request)));
