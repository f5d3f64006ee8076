import { handleAuthRequest } from "@/lib/transport/web/auth-route";

export { handleAuthRequest as GET, handleAuthRequest as POST };
