import { testPins } from "../../support/pinned.ts";

testPins(1, 20);
