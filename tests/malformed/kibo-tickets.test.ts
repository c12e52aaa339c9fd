import { testMalformedCalls } from "./malformed-calls";

testMalformedCalls(/^\/api\/.*authtickets/);
