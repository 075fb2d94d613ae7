export async function generatePlayground(): Promise<void> {}
