# `cyber18 sort` runs its machines in threads, and knows SMX's collating sequences from their source.

LDLIBS += -pthread

$(COMMANDS_LIB): $(BUILD)/obj/smx/smxedt/collating.o
