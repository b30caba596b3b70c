// Runs before the first paint. With no choice stored, the system's theme applies.
(() => {
  const key = 'shiftreview-theme';
  const root = document.documentElement;
  const withStorage = use => {
    try {
      return use(localStorage);
    } catch {
      return null; // A browser that forbids storage keeps the choice for this page only.
    }
  };

  const stored = withStorage(storage => storage.getItem(key));
  if (stored) root.dataset.theme = stored;

  document.addEventListener('click', event => {
    if (!event.target.closest('[data-action="theme"]')) return;
    const isDark = root.dataset.theme ? root.dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
    root.dataset.theme = isDark ? 'light' : 'dark';
    withStorage(storage => storage.setItem(key, root.dataset.theme));
  });
})();
