export * from "@ring3/waiter/io";
