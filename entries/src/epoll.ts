export * from "@ring3/epoll";
