import { bundleWorkers } from "../../scripts/bundle.js";

// Worker threads load plain JavaScript from dist/, in tests as in production.
export default bundleWorkers;
