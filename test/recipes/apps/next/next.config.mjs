import { withCarp } from 'carp-overlay/next';

const stamp = { loader: `${import.meta.dirname}/stamp-loader.cjs` };

/** Stands for another plugin, which takes a config only as an object. */
const withStamps = (config) => ({
  ...config,
  turbopack: { ...config.turbopack, rules: { ...config.turbopack?.rules, '*.stamped.js': { loaders: [stamp] } } },
  webpack(given, context) {
    given.module.rules.push({ test: /\.stamped\.js$/, use: stamp });
    return config.webpack?.(given, context) ?? given;
  },
});

const config = { reactCompiler: { compilationMode: 'annotation' }, experimental: { useCache: true } };

export default withStamps(withCarp(config, { file: 'public/carp.jsonl' }));
