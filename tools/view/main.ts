/// <reference lib="dom" />
/** The page's entry: opens the input and the plan that were packed into it. */
import { parseProblem } from "../../solve.ts";
import { connect } from "./controls.ts";
import { element, Page } from "./page.ts";
import { Scene } from "./scene.ts";

const data = JSON.parse(element("data").textContent!);
const binary = atob(data.plan);
const plan = new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i));
const page = new Page(new Scene(data.name, parseProblem(data.input), plan));
connect(page);
page.player.readAddress();
