export default {
  // The application is copied to a folder of its own, which must not be taken for part of a workspace.
  turbopack: { root: import.meta.dirname },
  experimental: { cpus: 1 },
};
