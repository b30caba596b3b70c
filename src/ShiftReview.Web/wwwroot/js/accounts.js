window.shiftReview ??= {};

// What shows the server that a call comes from its own page. Local mode has no cookie to misuse, and so no token.
window.shiftReview.antiforgery = () => {
  const token = document.querySelector('#sign-out input')?.value;
  return token ? { RequestVerificationToken: token } : {};
};

document.addEventListener('click', async ({ target }) => {
  if (target.closest('.user-menu a')) target.closest('details').open = false;

  const button = target.closest('[data-action="copy-secret"]');
  if (!button) return;
  const field = button.parentElement.querySelector('input');
  field.select();
  await navigator.clipboard.writeText(field.value);
  button.textContent = 'Copied';
});
