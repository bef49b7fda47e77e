/* Does on Windows what a user or another program would, for the tests under Wine. */
#include <winsock2.h>
#include <ws2tcpip.h>
#include <windows.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* What the shell sends to the tray icon's hidden window. */
#define TRAY_MESSAGE 6002

static int resolve(const char *name) {
    WSADATA data;
    struct addrinfo hints = {.ai_family = AF_INET}, *found;
    WSAStartup(MAKEWORD(2, 2), &data);
    if (getaddrinfo(name, NULL, &hints, &found) == 0)
        puts(inet_ntoa(((struct sockaddr_in *)found->ai_addr)->sin_addr));
    return 0;
}

/* Wine's Shell_NotifyIconGetRect always fails, and the tray then drops each click. So in the app it is made to succeed. */
static int mend_shell(HWND tray) {
    static const unsigned char return_zero[] = {0x31, 0xc0, 0xc3};
    void *stub = GetProcAddress(LoadLibraryA("shell32"), "Shell_NotifyIconGetRect");
    DWORD id, old;
    GetWindowThreadProcessId(tray, &id);
    HANDLE app = OpenProcess(PROCESS_ALL_ACCESS, FALSE, id);
    return VirtualProtectEx(app, stub, sizeof return_zero, PAGE_EXECUTE_READWRITE, &old) &&
           WriteProcessMemory(app, stub, return_zero, sizeof return_zero, NULL);
}

static int open_menu(void) {
    HWND tray = FindWindowA("tray_icon_app", NULL);
    SetCursorPos(100, 700);
    return !(tray && mend_shell(tray) && PostMessageA(tray, TRAY_MESSAGE, 0, WM_RBUTTONUP));
}

/* Wine's tray draws each icon over the last. */
static int redraw(void) {
    HWND panel = FindWindowA("Shell_TrayWnd", NULL);
    RedrawWindow(panel, NULL, NULL, RDW_ERASE | RDW_INVALIDATE | RDW_ALLCHILDREN);
    Sleep(300);
    return !panel;
}

static int click(int x, int y) {
    SetCursorPos(x, y);
    Sleep(200);
    mouse_event(MOUSEEVENTF_LEFTDOWN, 0, 0, 0, 0);
    Sleep(50);
    mouse_event(MOUSEEVENTF_LEFTUP, 0, 0, 0, 0);
    return 0;
}

/* Closes the open menu and message box. */
static int dismiss(void) {
    HWND box = FindWindowA("#32770", NULL), tray = FindWindowA("tray_icon_app", NULL);
    if (box) PostMessageA(box, WM_CLOSE, 0, 0);
    if (tray) SendMessageA(tray, WM_CANCELMODE, 0, 0);
    for (int look = 0; look < 200; look++) {
        HWND menu = FindWindowA("#32768", NULL);
        if (!IsWindowVisible(menu) && !IsWindow(box)) return 0;
        if (menu) PostMessageA(menu, WM_KEYDOWN, VK_ESCAPE, 0);
        Sleep(50);
    }
    return 1;
}

/* Presses the first button of the dialog that is open. */
static int confirm(void) {
    return !PostMessageA(FindWindowA("#32770", NULL), WM_COMMAND, IDOK, 0);
}

/* Says when a key of the machine's registry is there, and when that very key is deleted. */
static int watch(const char *path) {
    HKEY key;
    if (RegOpenKeyExA(HKEY_LOCAL_MACHINE, path, 0, KEY_READ, &key)) return 1;
    puts("there");
    fflush(stdout);
    while (RegQueryValueExA(key, "Name", NULL, NULL, NULL, NULL) == ERROR_SUCCESS) Sleep(20);
    puts("gone");
    return 0;
}

int main(int count, char **words) {
    if (count == 3 && !strcmp(words[1], "resolve")) return resolve(words[2]);
    if (count == 2 && !strcmp(words[1], "menu")) return open_menu();
    if (count == 2 && !strcmp(words[1], "redraw")) return redraw();
    if (count == 4 && !strcmp(words[1], "click")) return click(atoi(words[2]), atoi(words[3]));
    if (count == 2 && !strcmp(words[1], "dismiss")) return dismiss();
    if (count == 2 && !strcmp(words[1], "confirm")) return confirm();
    if (count == 3 && !strcmp(words[1], "watch")) return watch(words[2]);
    return 2;
}
