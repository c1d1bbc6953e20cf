export * from "@ring3/ktime";
