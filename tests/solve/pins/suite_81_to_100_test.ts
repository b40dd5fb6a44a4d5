import { testPins } from "../../support/pinned.ts";

testPins(81, 100);
