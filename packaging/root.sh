# shellcheck shell=sh disable=SC2034
# Where install and uninstall work, and the list of files that the one leaves for the other.

# Not every shell expands the tilde of PREFIX=~/.local.
case $PREFIX in
\~ | \~/*) PREFIX=$HOME${PREFIX#\~} ;;
esac
root=${DESTDIR:-}$PREFIX
manifest=$root/share/cyber18/installed-files
