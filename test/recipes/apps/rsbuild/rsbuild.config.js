import { pluginReact } from '@rsbuild/plugin-react';
import carp from 'carp-overlay/rsbuild';

export default { plugins: [pluginReact(), carp({ file: 'public/carp.jsonl' })] };
