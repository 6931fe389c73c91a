#include "tools/cc/command.h"

int main(int count, char **arguments)
{
    return (int)run_tool(TOOL_LINKER, count, arguments);
}
