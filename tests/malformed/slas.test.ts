import { atPath, testMalformedCalls } from "./malformed-calls";

testMalformedCalls(atPath(/^\/shopper\//));
