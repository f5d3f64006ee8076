import { consolePage } from "@/app/_shell/console-page";
import { titled } from "@/app/_shell/titled";
import { PageHeader } from "@/components/ui/page-header";
import { tx } from "@/components/ui/rich-text";
import { msg, t } from "@/lib/language";
import { ApiReference } from "./_components/api-reference";
import { DOCUMENT_PATH } from "./_components/document";

export const generateMetadata = titled(msg("API reference"));

export default consolePage("authenticated", () => (
  <>
    <PageHeader
      title={t("API reference")}
      back={{ href: "/account?tab=tokens", label: t("API tokens") }}
      description={tx("Every route of the REST API, from its <a>OpenAPI document</a>.", {
        a: (words) => (
          <a href={DOCUMENT_PATH} className="link">
            {words}
          </a>
        ),
      })}
    />
    <ApiReference />
  </>
));
