import { atPath, testMalformedCalls } from "./malformed-calls";

testMalformedCalls(atPath(/^\/api\/(?!.*authtickets)/));
