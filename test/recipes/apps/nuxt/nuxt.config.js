import carp from 'carp-overlay/vite';

export default {
  compatibilityDate: '2026-01-01',
  telemetry: false,
  devtools: { enabled: false },
  app: { head: { link: [{ rel: 'icon', href: 'data:,' }] } },
  vite: { plugins: [carp()] },
};
