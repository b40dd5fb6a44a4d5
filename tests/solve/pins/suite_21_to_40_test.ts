import { testPins } from "../../support/pinned.ts";

testPins(21, 40);
