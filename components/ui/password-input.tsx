"use client";

import { Eye, EyeOff } from "lucide-react";
import { type ComponentProps, type ReactNode, useState } from "react";
import { t } from "@/lib/language";
import { IconButton } from "./button";
import { Input } from "./input";

export function PasswordInput(props: Omit<ComponentProps<"input">, "type" | "className">): ReactNode {
  const [shown, setShown] = useState(false);
  return (
    <div className="relative">
      <Input
        autoCapitalize="none"
        spellCheck={false}
        {...props}
        type={shown ? "text" : "password"}
        className="pr-10"
      />
      <IconButton
        label={shown ? t("Hide password") : t("Show password")}
        icon={shown ? <EyeOff /> : <Eye />}
        onClick={() => setShown(!shown)}
        className="absolute top-0.5 right-0.5"
      />
    </div>
  );
}
