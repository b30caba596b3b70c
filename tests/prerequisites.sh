# Sourced by tests/run and .ci/run: installs what is missing, where apt can do that unattended.

# The compiler and the tests are short-lived, so profiling their own code only slows them.
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_TieredPGO=0

has() { command -v "$1" >/dev/null 2>&1; }

apt_install() {
    local as_root=(env DEBIAN_FRONTEND=noninteractive)
    has apt-get || return 1
    [ "$(id -u)" = 0 ] || { sudo -n true 2>/dev/null && as_root=(sudo -n "${as_root[@]}"); } || return 1
    echo "Installing $*"
    "${as_root[@]}" apt-get update -qq && "${as_root[@]}" apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# With npm the app fetches PostgreSQL itself; with neither, the tests print the line to run.
need_postgres() {
    [ "${SHIFTREVIEW_TEST_POSTGRES:-}" = testcontainers ] || has initdb || has npm || compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null ||
        apt_install postgresql || true
}

# Failing this, the browser tests have Playwright download its own. Ubuntu's package is only a pointer to a snap.
need_chromium() {
    [ -n "${SHIFTREVIEW_TEST_CHROMIUM:-}" ] || has chromium-headless-shell || grep -qsx ID=ubuntu /etc/os-release ||
        apt_install chromium-headless-shell || has chromium || has google-chrome || apt_install chromium || true
}
