export * from "@ring3/waiter/emitter";
