import "@ring3/ktime/register";
