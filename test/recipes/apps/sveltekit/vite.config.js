import { sveltekit } from '@sveltejs/kit/vite';
import carp from 'carp-overlay/vite';

export default { plugins: [sveltekit(), carp({ file: 'carp.jsonl' })] };
