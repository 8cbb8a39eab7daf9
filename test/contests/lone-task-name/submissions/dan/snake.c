#include <stdio.h>
int main(){int a,b;freopen("snake.in","r",stdin);freopen("snake.out","w",stdout);scanf("%d %d",&a,&b);printf("%d\n",a+b);}
