#include <stdio.h>

int main(void)
{
    int h, w;
    if (scanf("%d %d", &h, &w) != 2)
        return 1;

    int a[h][w];
    int n = 1;
    for (int ring = 0; n <= h * w; ring++) {
        for (int x = ring; x <= w - ring; x++) // MISTAKE: off-by-one
            a[ring][x] = n++;
        for (int y = ring + 1; y < h - ring; y++)
            a[y][w - ring - 1] = n++;
        for (int x = w - ring - 2; x >= ring && n <= h * w; x--)
            a[h - ring - 1][x] = n++;
        for (int y = h - ring - 2; y > ring && n <= h * w; y--)
            a[y][ring] = n++;
    }

    for (int y = 0; y < h; y++) {
        for (int x = 0; x < w; x++)
            printf("%4d", a[y][x]);
        printf("\n");
    }
    return 0;
}
