import errorBoundary from 'error-boundary-element/webpack';

export default {
  // The application is copied to a folder of its own, which must not be taken for part of a workspace.
  turbopack: { root: import.meta.dirname },
  // Only `next build --webpack` calls this.
  webpack(config) {
    config.plugins.push(errorBoundary({ tracking: false }));
    return config;
  },
  experimental: { cpus: 1 },
};
