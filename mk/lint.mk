# Format, lint and type checks. `make lint ONLY=emu/` checks the files whose path starts so.

C_FOLDERS := common emu tools bench tests msos drivers smc smx examples
C_FILES := $(filter $(ONLY)%,$(call sources_in,$(C_FOLDERS),*.[ch]))
C_SOURCES := $(filter %.c,$(C_FILES))
GUEST_C := $(filter msos/% drivers/% smc/% smx/% examples/%,$(C_SOURCES)) \
	$(foreach file,$(C_SOURCES),$(if $(findstring /guest/,$(file)),$(file)))

# The host's compiler reads guest C with the guest's headers.
GUEST_LINT_FLAGS := -std=c11 -ffreestanding -nostdinc -I. -Imsos/include
lint_flags = $(if $(filter $(1),$(GUEST_C)),$(GUEST_LINT_FLAGS),$(HOST_FLAGS) $(TEST_FLAGS) $(SDL_FLAGS))

TIDY := $(C_SOURCES:%=tidy/%)
TYPES := $(patsubst %,types/%,$(filter-out tests/%,$(C_SOURCES)))

.PHONY: lint format format-check $(TIDY) $(TYPES)

lint: format-check $(TYPES) $(TIDY)

format:
	@clang-format -i $(C_FILES)

format-check:
	@clang-format --dry-run --Werror $(C_FILES)

$(TYPES): types/%:
	@$(CC) $(call lint_flags,$*) $(WARNINGS) -Werror -fsyntax-only $*

$(TIDY): tidy/%:
	@clang-tidy --quiet $* -- $(call lint_flags,$*) -fno-caret-diagnostics
