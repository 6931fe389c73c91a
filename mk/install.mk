# Installing and packaging. docs/installing.md describes the targets.

PREFIX ?= /usr/local
DEB_MAINTAINER ?= The cyber18 project
PACKAGES ?= $(BUILD)

# Passed in the environment, where a folder's name needs no quoting.
export PREFIX DESTDIR DEB_MAINTAINER

.PHONY: install uninstall dist deb install-check

install: all
	@packaging/install $(BUILD) $(VERSION)
	@echo "Installed cyber18 $(VERSION) in $$DESTDIR$$PREFIX"

uninstall:
	@packaging/uninstall

dist:
	@packaging/make-dist $(VERSION) $(PACKAGES)

deb: all
	@packaging/make-deb $(BUILD) $(VERSION) $(PACKAGES)

# Not part of `make test`, since it builds everything again.
install-check:
	@tests/packaging/install-from-clone
