# shellcheck shell=bash
# Installs what the linters, the browser tests and the benchmarks need.

# shellcheck source=scripts/lib/compiler.sh
source "$(dirname "${BASH_SOURCE[0]}")/compiler.sh"

set_up_rust_linters() {
  if ! cargo clippy --version >/dev/null 2>&1 || ! cargo fmt --version >/dev/null 2>&1; then
    rustup component add clippy rustfmt || give_up "clippy and rustfmt" "rustup component add clippy rustfmt"
  fi
}

set_up_node_packages() {
  need npm nodejs npm
  cmp -s package-lock.json node_modules/.installed-lock && return
  say "Installing the npm packages for tests and linters"
  npm ci --silent || give_up "the npm packages (they need Node.js 20 or later)" "npm ci"
  cp package-lock.json node_modules/.installed-lock
}

set_up_python_packages() {
  local folder
  folder="$cache/python-$(cksum <benches/requirements.txt | cut -d' ' -f1)"
  export PATH="$folder/bin:$PATH"
  [ -f "$folder/ready" ] && return
  need python3 python3
  say "Installing SciPy and the linters for Python and shell"
  { python3 -m venv "$folder" || { apt_install python3-venv && python3 -m venv "$folder"; }; } &&
    "$folder/bin/pip" install --quiet -r benches/requirements.txt && touch "$folder/ready" && return
  give_up "the Python packages (they need Python 3.11 or later)" "$folder/bin/pip install -r benches/requirements.txt"
}

# browser VARIABLE PACKAGE COMMAND...: exports VARIABLE as the first command found, unless it is set.
browser() {
  local command
  [ -n "${!1:-}" ] && return
  for command in "${@:3}" "$2"; do
    has "$command" && break
  done
  has "$command" || apt_install "$2" || give_up "$2" "sudo apt-get install $2    (or set $1 to the browser's path)"
  export "$1=$(command -v "$command")"
}

set_up_webkit() {
  # The package has the second name from Ubuntu 26.04 on.
  has WebKitWebDriver || apt_install webkit2gtk-driver || need WebKitWebDriver webkitgtk-webdriver
  need xvfb-run xvfb xauth
  need xauth xauth
}

set_up_browsers() {
  browser CHROMIUM chromium chromium chromium-browser google-chrome
  browser FIREFOX firefox-esr firefox-esr firefox
  set_up_webkit
}
