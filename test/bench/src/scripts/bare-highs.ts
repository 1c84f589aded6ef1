// The least that any program on HiGHS must do.
import loader from "highs";

// Its types describe the CommonJS build, whose default export sits one level down.
const highs = await (loader as unknown as typeof loader.default)();
console.log(highs.solve("Maximize\n x + 2 y\nSubject To\n x + y <= 4\n x + 3 y <= 6\nEnd").ObjectiveValue);
