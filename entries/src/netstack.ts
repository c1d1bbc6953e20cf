export * from "@ring3/netstack";
