/// <reference lib="dom" />
/** The page's entry: opens what was packed into it. */
import { element } from "./dom.ts";
import { Router } from "./router.ts";
import { answerWithPlans } from "./solver.ts";

if (typeof document === "undefined") answerWithPlans();
else new Router(JSON.parse(element("data").textContent!)).start();
