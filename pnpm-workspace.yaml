packages:
  - packages/*

# Siblings are named by plain versions, because npm, which installs from a git URL, cannot read `workspace:`.
linkWorkspacePackages: true

# Nothing compiles at install.
allowBuilds:
  esbuild: false
  koffi: false
