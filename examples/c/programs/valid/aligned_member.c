typedef int T;
struct packet { _Alignas(16) char bytes[16]; long _Alignas(8) T; _Alignas(T) T count; };
T size(struct packet *p) { return p->count + (T) p->T; }
