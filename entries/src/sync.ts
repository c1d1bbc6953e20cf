export * from "@ring3/sync";
