export * from "@ring3/hostfd";
