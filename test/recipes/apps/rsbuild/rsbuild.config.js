import { pluginReact } from '@rsbuild/plugin-react';

export default {
  plugins: [pluginReact()],
  source: { preEntry: process.env.NODE_ENV === 'development' ? ['carp-overlay/carp.js'] : [] },
};
