export const power = {
  name: "power",
  url: import.meta.url,
  setup:
    ({ exponent }) =>
    (base, _signal, alive) => {
      alive();
      if (base < 0) throw new Error("a negative base");
      return base ** exponent;
    },
};
