export * from "@ring3/seqcount";
