import { testPins } from "../../support/pinned.ts";

testPins(61, 80);
