packages:
  - packages/*

# A package names its siblings by plain versions, so that `npm pack` needs no rewriting. This links them.
linkWorkspacePackages: true

# Nothing compiles at install.
allowBuilds:
  esbuild: false
  koffi: false
