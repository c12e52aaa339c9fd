import { testMalformedCalls } from "./malformed-calls";

testMalformedCalls(/^\/shopper\//);
