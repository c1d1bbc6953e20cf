export * from "@ring3/tsc";
