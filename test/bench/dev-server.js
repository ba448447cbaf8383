/** A dev server in a process of its own, as a developer starts it. Its arguments are the root and the `rewrite` option.
 * It answers each message with the processor time that it has used. */
import react from '@vitejs/plugin-react';
import carp from '../../dist/module/adapters/vite/plugin.js';
import { startVite } from '../support/toolchains.js';

const [root, rewrite] = process.argv.slice(2);
const { url } = await startVite(root, { plugins: [react(), carp({ rewrite: rewrite === 'true' })] });
process.send(url);
process.on('message', () => process.send(process.cpuUsage()));
