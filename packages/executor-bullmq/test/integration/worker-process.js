import { serve } from "@stepbound/executor-bullmq";
import { scale } from "./tasks.js";

const service = await serve(process.argv[2], { tasks: [scale], jobs: 2, onError() {} });
process.once("SIGTERM", () => service.close());
console.log("serving");
