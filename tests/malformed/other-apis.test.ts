import { atPath, testMalformedCalls } from "./malformed-calls";

// All that the other files leave, so that no new route is missed.
testMalformedCalls(atPath(/^\/(?!shopper\/|api\/)/));
