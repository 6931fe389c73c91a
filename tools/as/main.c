#include "tools/cc/command.h"

int main(int count, char **arguments)
{
    return (int)run_tool(TOOL_ASSEMBLER, count, arguments);
}
