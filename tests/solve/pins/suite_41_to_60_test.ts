import { testPins } from "../../support/pinned.ts";

testPins(41, 60);
